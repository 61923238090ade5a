import { IncomingMessage } from "node:http";

/**
 * Once a server listens for upgrades, Node hands it every request with an Upgrade header. But Java's client and
 * `curl --http2` offer HTTP/2 in that way with ordinary requests, which must be served as they are.
 */
export class WebSocketOnlyRequest extends IncomingMessage {
  declare offersUpgrade: boolean;

  get upgrade(): boolean {
    return this.offersUpgrade && this.headers.upgrade?.toLowerCase() === "websocket";
  }

  set upgrade(offered: boolean) {
    this.offersUpgrade = offered;
  }
}
