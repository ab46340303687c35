// The two ways that work on pixels can fail.

/** An optional library is not installed, or cannot load on this machine. */
export class MissingLibraryError extends Error {
  override readonly name = 'MissingLibraryError'
}

/** An image, or a region of one, cannot be used. Trying again will not help. */
export class PictureError extends Error {
  override readonly name = 'PictureError'
}
