import { findPerson } from "./db.server.js";

export const loader = async ({ params }) => Response.json(await findPerson(params));
