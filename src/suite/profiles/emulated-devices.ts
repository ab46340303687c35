// The phones and tablets that a browser can pass for.

/** The viewport in CSS pixels, the pixel ratio, and the system that the user agent names. */
export const emulatedDevices = {
  'Pixel 5': [393, 851, 2.75, 'Android'],
  'Pixel 7': [412, 915, 2.625, 'Android'],
  'Galaxy S8': [360, 740, 3, 'Android'],
  'Galaxy S20 Ultra': [412, 915, 3.5, 'Android'],
  'Galaxy Tab S4': [712, 1138, 2.25, 'Android'],
  'iPhone SE': [375, 667, 2, 'iPhone'],
  'iPhone 12 Pro': [390, 844, 3, 'iPhone'],
  'iPhone 14 Pro Max': [430, 932, 3, 'iPhone'],
  'iPad Mini': [768, 1024, 2, 'iPad'],
  'iPad Air': [820, 1180, 2, 'iPad'],
} as const

export type EmulatedDevice = keyof typeof emulatedDevices
