// @vitest-environment jsdom
import { act, render } from "@testing-library/react";
import { createMemoryRouter, RouterProvider, useFetcher } from "react-router";
import { expect, test } from "vitest";
import { useForgetFetcherData } from "./fetcher-data.ts";
import { useDataRouter } from "./router-state.tsx";

test("fetchers' data can be forgotten, but for that of one which is finishing a submission", async () => {
  let forget;
  let loading: Promise<null> | null = null;
  function Page() {
    forget = useForgetFetcherData(useDataRouter().router);
    return ["idle", "busy"].map((key) => <Fetched key={key} name={key} />);
  }
  const Fetched = ({ name }) => `${name}: ${useFetcher({ key: name }).data}. `;
  const route = { id: "page", path: "/", Component: Page, action: () => "result", loader: () => loading };
  const router = createMemoryRouter([route], { hydrationData: { loaderData: { page: null } } });
  const { container } = render(<RouterProvider router={router} />);
  const submit = (key) => router.fetch(key, "page", "/", { formMethod: "post", body: {} });

  await act(() => submit("idle"));
  loading = new Promise(() => {});
  await act(async () => void submit("busy"));
  expect(container.textContent).toBe("idle: result. busy: result. ");
  forget();
  await act(async () => void router.revalidate());
  expect(container.textContent).toBe("idle: undefined. busy: result. ");
});
