export const climates = ["ocean", "forest", "desert", "ice", "ember", "gas"] as const;
