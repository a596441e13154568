// @vitest-environment jsdom
import { cleanup, render } from "@testing-library/react";
import { renderToString } from "react-dom/server";
import { afterEach, expect, test, vi } from "vitest";
import { holdStubs } from "./hydrated.ts";
import { Private, privateComponent } from "./index.ts";

afterEach(cleanup);

const Phone = privateComponent(
  ({ number }) => number,
  ({ number }) => "x".repeat(number.length),
);
const Bare = privateComponent(() => "bare");
const page = (
  <p>
    <Private stub="stub ">mail </Private>
    <Phone number="123" />
    <Bare />
  </p>
);

test("the server renders stubs, and the browser the children once it has hydrated", () => {
  const container = document.createElement("div");
  container.innerHTML = renderToString(page);
  expect(container.textContent).toBe("stub xxx");
  const onRecoverableError = vi.fn();
  render(page, { container, hydrate: true, onRecoverableError });
  expect(container.textContent).toBe("mail 123bare");
  expect(onRecoverableError).not.toHaveBeenCalled();
});

test("a render that begins in the browser shows no stub, unless stubs are held", () => {
  const Stub = vi.fn(() => "stub");
  expect(render(<Private stub={<Stub />}>mail</Private>).container.textContent).toBe("mail");
  expect(Stub).not.toHaveBeenCalled();
  holdStubs();
  expect(render(page).container.textContent).toBe("stub xxx");
});
