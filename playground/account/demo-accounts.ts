/** The accounts of a new database. Their passwords are public: the sign-in page lists them. */
export const demoAccounts = [
  { id: "user", password: "orbit", name: "Tobren Oake", roles: ["user"] },
  { id: "ilsa", password: "islands", name: "Ilsa Varrow", roles: ["user"] },
  { id: "admin", password: "lantern", name: "Marisol Teague", roles: ["user", "admin"] },
];
