import { createQuery, paged } from "react-layers";
import { api } from "../api/client.ts";
import type { SignalPage } from "../api/types.ts";

const page = (after: number) => api<SignalPage>(`signals?after=${after}`);

export const signals = createQuery(paged(page, { first: 0, next: ({ next }) => next }))("signals");
