import { type Bus, type BusOptions, DEFAULT_CHANNEL, hasMethods } from "./bus.ts";

/** What `redisBus` uses of a client of the `redis` package. */
export interface RedisClient {
  readonly isOpen: boolean;
  connect(): Promise<unknown>;
  destroy(): unknown;
  duplicate(): RedisClient;
  unref(): void;
  on(event: "error" | "ready", listener: (error: unknown) => void): unknown;
  publish(channel: string, message: string): Promise<unknown>;
  subscribe(channel: string, listener: (message: string) => void): Promise<unknown>;
}

// Without a listener, a lost connection would end the process. The client connects again by itself.
function connectInBackground(client: RedisClient): Promise<unknown> {
  client.on("error", () => {});
  client.unref();
  return client.connect();
}

/** A bus on Redis or Valkey, for a client of the `redis` package. It connects the client if you have not. */
export function redisBus(client: RedisClient, { channel = DEFAULT_CHANNEL }: BusOptions = {}): Bus {
  if (!hasMethods(client, "duplicate", "publish", "unref")) {
    throw new TypeError('redisBus(client) takes the result of createClient() from the "redis" package.');
  }
  let isDown = false;
  client.on("ready", () => (isDown = false));
  client.on("error", (error) => {
    if (!isDown) console.error("The bus has no connection to Redis. Live pages catch up when it is back.", error);
    isDown = true;
  });
  return {
    async publish(message) {
      if (!client.isOpen) await connectInBackground(client);
      await client.publish(channel, message);
    },
    async subscribe(onMessage, onReconnect) {
      // A connection that has subscribed can do nothing else.
      const listener = client.duplicate();
      const stop = (): unknown => listener.isOpen && listener.destroy();
      try {
        await connectInBackground(listener);
        await listener.subscribe(channel, (message) => onMessage(message));
      } catch (error) {
        stop();
        throw error;
      }
      listener.on("ready", () => onReconnect());
      return stop;
    },
  };
}
