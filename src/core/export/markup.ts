/** HTML or SVG that is safe to emit. Only `markup` and `Markup.trusted` make it, so users' text cannot pass for it. */
export class Markup {
  readonly source: string;

  private constructor(source: string) {
    this.source = source;
  }

  /** For text of our own, such as a style sheet. */
  static trusted(source: string): Markup {
    return new Markup(source);
  }
}

export type Content = Markup | string | number | false | undefined | Content[];

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

function render(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(render).join('');
  if (content === false || content === undefined) return '';
  if (typeof content === 'number') return String(Math.round(content * 100) / 100);
  // XML has no way to write most control characters.
  return content.replace(/[&<>"']/g, (character) => ENTITIES[character]).replace(/(?!\n)\p{Cc}/gu, ' ');
}

/** A template that escapes every string put into it. Numbers are rounded to suit coordinates. */
export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return Markup.trusted(parts.map((part, at) => part.replace(/\n\s+/g, '\n') + render(contents[at])).join(''));
}
