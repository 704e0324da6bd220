import { Markup, markup } from '../markup.ts';
import { STYLE_SHEET } from './style-sheet.ts';

/** A whole HTML page, under a policy that lets it run no script and load nothing. `ownStyles` is never user text. */
export function page(title: string, body: Markup, ownStyles = ''): string {
  return markup`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <title>${title}</title>
    <style>${Markup.trusted(STYLE_SHEET + ownStyles)}</style>
    </head>
    <body>
    ${body}
    </body>
    </html>\n`.source;
}
