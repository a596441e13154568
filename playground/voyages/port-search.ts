import * as v from "valibot";

export const portSearch = v.object({ q: v.optional(v.string(), "") });
