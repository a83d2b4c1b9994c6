import type { Option, Result } from "../../mod.ts";

export type NotFound = { name: "NotFound"; id: number };
export type Denied = { name: "Denied"; role: string };

export declare const coin: boolean;
export declare const num: Result<number, NotFound>;
export declare const text: Result<string, Denied>;
export declare const maybe: Option<number>;
