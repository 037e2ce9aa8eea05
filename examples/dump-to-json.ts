// Turns a Wikipedia dump of any size, gzipped or not, into JSON lines: one object for each article.
//   tsx dump-to-json.ts URL-OR-FILE > articles.jsonl
import { pipeline } from 'node:stream/promises';
import { document_stream, xpath_boolean, xpath_number, xpath_string } from 'virtuoso-builtins/xpath-document';

async function* articles(dump: string): AsyncGenerator<string> {
  for await (const page of document_stream(dump, '/mediawiki/page')) {
    if (xpath_boolean('ns != 0 or redirect', page)) continue;
    const article = {
      id: xpath_number('id', page),
      title: xpath_string('title', page),
      language: xpath_string('../@xml:lang', page),
      text: xpath_string('revision[last()]/text', page),
    };
    yield `${JSON.stringify(article)}\n`;
  }
}

// The dump is read no faster than the output is taken, so memory stays flat.
await pipeline(articles(process.argv[2]), process.stdout);
