import { badUri, tooLarge } from '../errors/loading.js';
import { percentDecode, percentDecodeBinary } from '../location/uri.js';
import { charsetOf, type Resource, type Target } from './resource.js';

/** Reads a `data:` URL (RFC 2397). `fetch` would too, but not synchronously. */
export function readDataUrl({ caller, url, settings }: Target): Resource {
  const uri = url.href;
  const comma = uri.indexOf(',');
  if (comma < 0) throw badUri(caller, uri, 'a data: URL needs a comma before its content');
  const mediaType = uri.slice(0, comma);
  const body = uri.slice(comma + 1);
  const bytes = /;\s*base64\s*$/i.test(mediaType) ? decodeBase64(body) : percentDecode(body);
  if (bytes === null) throw badUri(caller, uri, 'its content is not base64');
  if (bytes.length > settings.maxBytes) throw tooLarge(caller, uri, settings.maxBytes);
  return { uri, bytes, charset: charsetOf(mediaType), mediaType: mediaType.slice('data:'.length) };
}

function decodeBase64(text: string): Uint8Array | null {
  try {
    const binary = atob(percentDecodeBinary(text));
    return new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
  } catch (error) {
    if ((error as Error).name === 'InvalidCharacterError') return null;
    throw error;
  }
}
