export const origin = process.env.API_ORIGIN;
