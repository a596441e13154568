export const condaPrefix: string;
export function lookForProgram(name: string): string | undefined;
export function findProgram(name: string): string;
