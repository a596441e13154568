export { Private, privateComponent, type PrivateProps } from "./private.tsx";
