import { md5 } from '@noble/hashes/legacy';
import { bytesToHex } from '@noble/hashes/utils';

/** The MD5 sum of the text in UTF-8, in hexadecimal. */
export function md5Hex(text: string): string {
  return bytesToHex(md5(text));
}
