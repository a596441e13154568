// All three apps use this file as it is, so it is not counted.
import { createClient, type Row } from "@libsql/client";

const client = createClient({ url: process.env.DATABASE_URL! });
const rows = async (sql: string, ...args: (string | boolean)[]) => (await client.execute({ sql, args })).rows;
const toTask = (row: Row) => ({ id: `${row.id}`, title: `${row.title}`, owner: `${row.owner}`, done: !!row.done });

export const db = {
  list: async () => (await rows("select * from tasks order by id")).map(toTask),
  find: async (id: string) => (await rows("select * from tasks where id = ?", id)).map(toTask).at(0),
  async add(title: string, owner: string) {
    return toTask((await rows("insert into tasks (title, owner) values (?, ?) returning *", title, owner))[0]!);
  },
  setDone: async (id: string, done: boolean) => void (await rows("update tasks set done = ? where id = ?", done, id)),
  remove: async (id: string) => void (await rows("delete from tasks where id = ?", id)),
};

export async function getSession({ request }: { request: Request }) {
  const token = /(?:^|; )session=(\w+)/.exec(request.headers.get("Cookie") ?? "")?.[1] ?? "";
  const [row] = await rows("select user from sessions where token = ?", token);
  return row ? { id: `${row.user}`, roles: [] } : null;
}
