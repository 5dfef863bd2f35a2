/** An XML element, without its namespace prefix. Elements that were read may share attributes: change only a clone. */
export class XmlElement {
  /** The element's own text, its children's left out. */
  text = '';
  private elements: XmlElement[] = [];
  private readChildren: ((children: XmlElement[]) => void) | undefined;

  constructor(
    readonly name: string,
    readonly attributes = new Map<string, string>(),
    /** Where the start tag begins in the text that was read. */
    readonly offset = 0,
  ) {}

  get children(): XmlElement[] {
    this.readChildren?.(this.elements);
    this.readChildren = undefined;
    return this.elements;
  }

  set children(children: XmlElement[]) {
    this.readChildren = undefined;
    this.elements = children;
  }

  /** Leaves the children to be read when they are first asked for. */
  deferChildren(read: (children: XmlElement[]) => void): void {
    this.readChildren = read;
  }

  attribute(name: string): string | undefined {
    return this.attributes.get(name);
  }

  /** The element's own text, unless that is only white space. */
  get content(): string | undefined {
    return /[^ \t\r\n]/.test(this.text) ? this.text : undefined;
  }

  get deepText(): string {
    return this.children.length === 0
      ? this.text
      : (this.content ?? '') + this.children.map((child) => child.deepText).join('');
  }

  all(name: string): XmlElement[] {
    return this.children.filter((child) => child.name === name);
  }

  first(name: string): XmlElement | undefined {
    return this.children.find((child) => child.name === name);
  }

  last(name: string): XmlElement | undefined {
    return this.children.findLast((child) => child.name === name);
  }

  /** The children of a name, by their `order` attribute. */
  ordered(name: string): XmlElement[] {
    const order = (child: XmlElement): number => Number(child.attribute('order') ?? 0);
    return this.all(name).sort((left, right) => order(left) - order(right));
  }

  /** The contents of the children of a name. */
  contents(name: string): string[] {
    return this.all(name).map((child) => child.content ?? '');
  }

  clone(): XmlElement {
    const copy = new XmlElement(this.name, new Map(this.attributes), this.offset);
    copy.text = this.text;
    copy.children = this.children.map((child) => child.clone());
    return copy;
  }
}
