import { badUri, unreadableFile } from '../errors/loading.js';
import { fileAccess } from '../io/file.js';
import { readsXml } from '../options/parse-options.js';
import type { Settings } from '../options/settings.js';
import { type DocumentCall, documentRequests, type Request, type UriReference } from './request.js';

const XML_FILE = /\.(xml|xsl|xslt|xsd|xhtml|svg|rss|atom|rdf)$/i;
const HTML_FILE = /\.(html?|xhtml)$/i;

/** Requests for the documents in a folder, told by their extensions and sorted by path. Links are left out. */
export function folderRequests(
  settings: Settings,
  call: DocumentCall,
  reference: UriReference,
  recursive: boolean,
): Request[] {
  const { caller, options } = call;
  const [{ source }] = documentRequests(settings, call, [reference]);
  const folder = source as URL;
  if (folder.protocol !== 'file:') throw badUri(caller, folder.href, 'only a folder of files can be listed');
  const { fs, path, url, file } = fileAccess(caller, folder);
  const pattern = readsXml(options.mode) ? XML_FILE : HTML_FILE;
  const files: string[] = [];
  const folders = [file];
  for (const current of folders) {
    try {
      for (const entry of fs.readdirSync(current, { withFileTypes: true })) {
        if (entry.isFile() && pattern.test(entry.name)) files.push(path.join(current, entry.name));
        else if (recursive && entry.isDirectory()) folders.push(path.join(current, entry.name));
      }
    } catch (error) {
      throw unreadableFile(caller, folder.href, current, error);
    }
  }
  // They lie in a folder that the policy has passed.
  const references = files.sort().map((name) => ({ uri: url.pathToFileURL(name).href, from: null }));
  return documentRequests(settings, { ...call, base: null }, references);
}
