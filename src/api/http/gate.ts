import { hash } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import { isIP } from "node:net";
import { assertWithin } from "../../inputs/checks/limits.ts";
import { UserError } from "../../userError.ts";
import type { Access, Settings } from "../process/settings.ts";

export interface Caller {
  access: Access;
  /** What its requests are counted under: its key, or else its address. */
  id: string;
}

/** The checks that every request passes, over HTTP or WebSocket. Each throws a UserError. */
export interface Gate {
  /** Keeps out pages from other origins, and names that an attacker's DNS has pointed at this machine. */
  assertTrustedOrigin(headers: IncomingHttpHeaders): void;
  identify(authorization: unknown, address: string | undefined): Caller;
  countRequest(callerId: string): void;
}

/** `ownKey` is for the process itself: it always works, and does not make keys required. */
export function createGate(settings: Settings, ownKey?: string): Gate {
  const { apiKeys, corsOrigins, allowedHosts, limits } = settings;
  const keysRequired = apiKeys.length > 0;
  // Looking up a hash takes a time that says nothing of the key.
  const accessByHash = new Map(apiKeys.map(({ secret, access }) => [hash("sha256", secret), access]));
  if (ownKey) accessByHash.set(hash("sha256", ownKey), "WRITE");

  function isTrustedHost(header: string): boolean {
    const name = header.toLowerCase().replace(/:\d+$/, "");
    if (name === "localhost" || isIP(name.replace(/^\[(.*)\]$/, "$1")) || name.endsWith(".localhost"))
      return true;
    // A page that rebinds its name to this machine has no key, so with keys any name will do, unless some are listed.
    return (
      name === settings.host.toLowerCase() ||
      allowedHosts.includes(name) ||
      (keysRequired && allowedHosts.length === 0)
    );
  }

  let second = 0;
  const requestsThisSecond = new Map<string, number>();
  function countRequest(callerId: string): void {
    const now = Math.floor(performance.now() / 1000);
    if (now !== second) requestsThisSecond.clear();
    second = now;
    const count = (requestsThisSecond.get(callerId) ?? 0) + 1;
    requestsThisSecond.set(callerId, count);
    assertWithin(limits, "requestsPerSecond", count, "This is request # within one second");
  }

  return {
    countRequest,
    assertTrustedOrigin(headers: IncomingHttpHeaders): void {
      const { host = "", origin } = headers;
      if (!isTrustedHost(host)) throw forbidden("This host name is not in WINDFALL_ALLOWED_HOSTS");
      const site = headers["sec-fetch-site"];
      // Images and scripts send no Origin. A link from another site is fine, as its page cannot read what it opens.
      const trusted =
        origin === undefined
          ? (site !== "cross-site" && site !== "same-site") || headers["sec-fetch-dest"] === "document"
          : site === "same-origin" ||
            origin === `http://${host}` ||
            origin === `https://${host}` ||
            corsOrigins.includes(origin);
      if (!trusted) throw forbidden("This page's origin is not in WINDFALL_CORS_ORIGINS");
    },
    identify(authorization: unknown, address = ""): Caller {
      if (!keysRequired) return { access: "WRITE", id: address };
      const id = hash("sha256", readKey(authorization));
      const access = accessByHash.get(id);
      if (access) return { access, id };
      countRequest(address);
      throw new UserError(
        "A valid API key is needed, as Authorization: Bearer KEY or as the password of Basic",
        {
          code: "UNAUTHENTICATED",
        },
      );
    },
  };
}

function readKey(authorization: unknown): string {
  const [, scheme, credentials] =
    /^(bearer|basic) +(\S+)$/i.exec(typeof authorization === "string" ? authorization : "") ?? [];
  if (scheme?.toLowerCase() !== "basic") return credentials ?? "";
  const userAndPassword = Buffer.from(credentials, "base64").toString();
  return userAndPassword.slice(userAndPassword.indexOf(":") + 1);
}

function forbidden(message: string): UserError {
  return new UserError(message, { code: "FORBIDDEN" });
}
