// Times a language server on a folder of notes, and prints its figures as JSON.
//
//   node client.js PEERS FOLDER NOTE COMMAND...
//
// VS Code's server has its client read and parse the files, which is done here with markdown-it.
const { spawn } = require('child_process');
const fs = require('fs');
const path = require('path');
const { fileURLToPath, pathToFileURL } = require('url');

const [peers, folder, note, program, ...words] = process.argv.slice(2);
const uriOf = (file) => pathToFileURL(file).href;
const read = (uri) => fs.readFileSync(fileURLToPath(uri));
const parser = fs.existsSync(`${peers}/node_modules/markdown-it`) && require(`${path.resolve(peers)}/node_modules/markdown-it`)();
const files = () => fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.md'));

const SERVICES = {
  'markdown/parse': ({ uri }) => parser.parse(read(uri).toString(), {}),
  'markdown/fs/readFile': ({ uri }) => [...read(uri)],
  'markdown/fs/stat': ({ uri }) => {
    const found = fs.statSync(fileURLToPath(uri), { throwIfNoEntry: false });
    return found && { isDirectory: found.isDirectory() };
  },
  'markdown/findMarkdownFilesInWorkspace': () => files().map((name) => uriOf(path.join(folder, name))),
};

const started = performance.now();
const server = spawn(program, words, { stdio: ['pipe', 'pipe', 'inherit'] });
const waiting = new Map();
let count = 0;

function send(message) {
  const body = JSON.stringify({ jsonrpc: '2.0', ...message });
  server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
}

function ask(method, params) {
  send({ id: ++count, method, params });
  return new Promise((resolve) => waiting.set(count, resolve));
}

let unread = Buffer.alloc(0);
server.stdout.on('data', (bytes) => {
  unread = Buffer.concat([unread, bytes]);
  for (let start; (start = unread.indexOf('\r\n\r\n') + 4) > 3; ) {
    const end = start + Number(unread.subarray(0, start).toString().match(/\d+/)[0]);
    if (unread.length < end) return;
    const { id, method, params, result } = JSON.parse(unread.subarray(start, end));
    unread = unread.subarray(end);
    if (!method) waiting.get(id)(result);
    else if (id !== undefined) send({ id, result: SERVICES[method]?.(params) ?? null });
  }
});

async function main() {
  const uri = uriOf(note);
  const textDocument = { uri };
  const workspaceFolders = [{ uri: uriOf(folder), name: 'notes' }];
  const { capabilities } = await ask('initialize', { processId: process.pid, workspaceFolders, capabilities: {} });
  send({ method: 'initialized', params: {} });
  const on = { enabled: 'warning' };
  const validate = { enabled: true, referenceLinks: on, fragmentLinks: on, fileLinks: { ...on, markdownFragmentLinks: 'inherit' } };
  Object.assign(validate, { unusedLinkDefinitions: on, duplicateLinkDefinitions: on, ignoredLinks: [] });
  const markdown = { validate, server: { log: 'off' }, suggest: { paths: on }, occurrencesHighlight: on };
  send({ method: 'workspace/didChangeConfiguration', params: { settings: { markdown } } });
  const text = `${read(uri)}\n[broken](gone.md)\n`;
  send({ method: 'textDocument/didOpen', params: { textDocument: { uri, languageId: 'markdown', version: 1, text } } });

  // One server is asked for its diagnostics, and the other sends them.
  const found = capabilities.diagnosticProvider
    ? (await ask('textDocument/diagnostic', { textDocument })).items
    : await new Promise((resolve) => server.stdout.on('data', (it) => it.includes('gone.md') && resolve([it])));
  const figures = { diagnostics: performance.now() - started };

  const position = { line: 2, character: 4 };
  const times = [];
  for (let run = 0; run < 6; run++) {
    const start = performance.now();
    const places = await ask('textDocument/references', { textDocument, position, context: { includeDeclaration: false } });
    times.push(performance.now() - start);
    if (found.length !== 1 || places.length !== 1) throw Error(`${found.length} diagnostics, ${places.length} references`);
  }
  figures.first = times.shift();
  figures.later = times.sort((a, b) => a - b)[2];
  figures.memory = fs.readFileSync(`/proc/${server.pid}/status`, 'utf8').match(/VmHWM:\s*(\d+)/)[1] * 1024;
  console.log(JSON.stringify(figures));
  server.kill();
}

main();
