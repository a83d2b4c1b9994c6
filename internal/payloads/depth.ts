// How deep the plain form may nest, for its writer and its reader alike.

export const MAX_LEVEL = 100;
