import { createQuery } from "react-layers";

export const session = () => ({ id: 1, roles: [] });

const readRoom = ({ id }) => Array.from({ length: 50 }, (_, line) => ({ line, text: `Line ${line} of room ${id}` }));

export const room = createQuery(readRoom, { tags: (_, { id }) => ["rooms", `room:${id}`] })("rooms");
