import { redisBus } from "react-layers/server";
import { createClient } from "redis";

const url = process.env.REDIS_URL;

/** Tells the live pages of other processes what this one has changed. One process needs none. */
export const bus = url ? redisBus(createClient({ url })) : undefined;
