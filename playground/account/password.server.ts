import { randomBytes, scrypt, timingSafeEqual } from "node:crypto";

// 16 MB of memory and five passes for each guess.
const COST = { N: 2 ** 14, r: 8, p: 5 };
const KEY_BYTES = 32;

function deriveKey(password: string, salt: string) {
  return new Promise<Buffer>((resolve, reject) => {
    scrypt(password.normalize(), salt, KEY_BYTES, COST, (error, key) => (error ? reject(error) : resolve(key)));
  });
}

/** What is stored in place of a password: "scrypt:salt:key". */
export async function hashPassword(password: string) {
  const salt = randomBytes(16).toString("hex");
  return `scrypt:${salt}:${(await deriveKey(password, salt)).toString("hex")}`;
}

/** Without a hash it says no just as slowly, so the time does not tell whether an account exists. */
export async function isPassword(password: string, hash = "") {
  const [, salt = "", key] = hash.split(":");
  const derived = await deriveKey(password, salt);
  return key !== undefined && timingSafeEqual(derived, Buffer.from(key, "hex"));
}
