import sax from 'sax';
import { LIMITS } from '../diagnostics/limits.js';
import { nfd } from '../text/unicode.js';
import { XmlElement } from './element.js';

export class XmlError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

/** Reads a document to its root element, in NFD. sax knows the predefined entities only, so none can read a file. */
export function readXml(text: string): XmlElement {
  const parser = sax.parser(true);
  const document = new XmlElement('');
  const ancestors: XmlElement[] = [];
  let current = document;
  const refuse = (message: string): never => {
    throw new XmlError(message, Math.max(0, Math.min(parser.position, text.length) - 1));
  };

  parser.onerror = (error) => refuse(error.message.split('\n', 1).join().toLowerCase());
  parser.onopentag = ({ name, attributes }) => {
    const element = new XmlElement(name.slice(name.indexOf(':') + 1), new Map(), parser.startTagPosition - 1);
    for (const attribute in attributes) {
      const value = attributes[attribute];
      if (typeof value === 'string') element.attributes.set(attribute, nfd(value).replace(/\r\n|[\t\r\n]/g, ' '));
    }
    // sax lets this pass, and no other reader of these files does.
    if (text.lastIndexOf('<', parser.position - 1) !== element.offset)
      refuse('an attribute has a bare <, which must be written &lt;');
    current.children.push(element);
    if (ancestors.push(current) > LIMITS.xmlDepth) refuse(`elements are nested over ${LIMITS.xmlDepth} deep`);
    current = element;
  };
  parser.onclosetag = () => {
    current = ancestors.pop() ?? document;
  };
  parser.ontext = parser.oncdata = (content) => {
    current.text += nfd(content);
  };
  parser.write(text).close();
  const [root] = document.children;
  return root && document.children.length === 1 ? root : refuse('there must be one root element');
}
