/** The library that the others are compared with. */
export const SUBJECT = "react-layers";
