/** Each route's full path, by name. The Vite plugin puts the generated table in this module's place. */
export const paths: Record<string, string> = {};
