import { defineRoutes } from "react-layers/config";
import routes from "./plain-routes.js";

export default defineRoutes({ routes });
