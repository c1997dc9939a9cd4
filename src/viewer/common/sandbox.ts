/**
 * What a manual's page may do. Without `allow-same-origin` it has an origin of its own that equals no other, and a
 * window that it opens inherits all of this.
 */
export const SANDBOX = "allow-scripts allow-forms allow-modals allow-popups allow-downloads";
