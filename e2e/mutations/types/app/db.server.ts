export declare const db: {
  voyage(id: string): Promise<{ title: string }>;
  isCrew(id: string, user: string): Promise<boolean>;
  isTaken(title: string): Promise<boolean>;
  rename(id: string, title: string): Promise<{ title: string; at: Date }>;
  remove(id: string): Promise<void>;
};
