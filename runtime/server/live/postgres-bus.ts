import { type Bus, type BusOptions, DEFAULT_CHANNEL, hasMethods } from "./bus.ts";

/** What `postgresBus` uses of a client of the `postgres` package. */
export interface PostgresClient {
  notify(channel: string, payload: string): PromiseLike<unknown>;
  listen(
    channel: string,
    onNotify: (payload: string) => void,
    onListen: () => void,
  ): PromiseLike<{ unlisten(): Promise<void> }>;
}

/** A bus on PostgreSQL's LISTEN and NOTIFY, for a client of the `postgres` package. It needs no table. */
export function postgresBus(sql: PostgresClient, { channel = DEFAULT_CHANNEL }: BusOptions = {}): Bus {
  if (!hasMethods(sql, "listen", "notify")) {
    throw new TypeError('postgresBus(sql) takes the result of postgres() from the "postgres" package.');
  }
  return {
    publish: (message) => sql.notify(channel, message),
    async subscribe(onMessage, onReconnect) {
      const listening = await sql.listen(channel, onMessage, onReconnect);
      return () => listening.unlisten();
    },
  };
}
