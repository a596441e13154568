import { createQueryPub } from "../../dist/runtime/standalone.js";

export const entry = 'export { createPub, usePub, createQuery } from "../dist/runtime/standalone.js";';

/** A cache of people by id, each with a tag of its own. With `watched`, a listener hears every change. */
export function create(fetchPerson, watched) {
  const { queryPub, createQuery, invalidate, reset } = createQueryPub();
  const people = createQuery(fetchPerson, { tags: (_, id) => [`person:${id}`] })("people");
  if (watched) queryPub.subscribe(watched);
  return {
    get: people.query,
    refresh: people.forceQuery,
    invalidate: (id) => invalidate(`person:${id}`),
    optimisticRename(save) {
      const optimistic = (edit, id, name) =>
        edit(people, [0], (rows) => {
          rows.find((row) => row.id === id).name = name;
        });
      return createQuery(save, { optimistic })("rename", true).query;
    },
    clear: reset,
  };
}
