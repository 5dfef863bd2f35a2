// Writes tool mode's defaults as a file, for `--tool-config` to point at.
import { writeFileSync } from 'node:fs';
import { defaultToolConfig } from '../src/tool/defaults.js';
import { writeXml } from '../src/xml/write.js';

const config = writeXml(defaultToolConfig(), { prefix: '', indent: '  ', selfClosing: () => true });
writeFileSync('dist/tool.conf', `<?xml version="1.0" encoding="UTF-8"?>\n${config}`);
