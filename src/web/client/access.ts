import { createContext } from "preact";

/** False with a read-only key. Actions that the server would refuse are then not offered. */
export const CanWrite = createContext(false);
