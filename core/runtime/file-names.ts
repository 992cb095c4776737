import { win32 } from 'node:path';

export const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** Why Windows refuses a path, as a sentence. Its own error for these is "no such file or directory". */
export function illegalName(path: string, platform: string = process.platform): string | undefined {
  if (platform !== 'win32') return undefined;
  const plain = path.replace(/^\\\\[?.]\\(UNC\\)?/i, '');
  const names = plain.slice(win32.parse(plain).root.length).split(/[\\/]/);
  const character = names.join('').match(/[<>:"|?*]/)?.[0];
  if (character) return `Windows does not allow ${character} in the name of a file or folder.`;
  const device = names.find((name) => WINDOWS_DEVICE.test(name));
  return device && `Windows keeps the name ${device.split('.')[0]} for a device.`;
}
