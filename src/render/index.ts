export { renderBibliography, type Rendering, type RenderWarning } from './bibliography.js';
export { TemplateError } from './error.js';
export type { RenderItem, RenderName, RenderNameList } from './item.js';
export { parseTemplate, type Include, type Template } from './template.js';
