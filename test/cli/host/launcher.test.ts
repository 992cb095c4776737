// The launcher and the choice of host, in packages made here. Scripts stand in for Node 24, Electron and its installer.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { downloadRuntime } from '../../../core/cli/host/electron-runtime.ts';
import { packageFile } from '../../../core/runtime/locations.ts';

let root;
beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), 'hsi launch 啟動 '));
  put('package.json', '{ "type": "module" }');
});
afterEach(() => rmSync(root, { recursive: true }));

function put(path, content) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), content, { mode: 0o755 });
}

function start(args, env = {}) {
  const child = spawn(process.execPath, args, { env: { PATH: process.env.PATH, ...env } });
  let out = '';
  child.stdout.on('data', (chunk) => (out += chunk));
  const ended = Promise.all([once(child, 'close'), text(child.stderr)]);
  return {
    ended: () => ended.then(([[status, signal], errors]) => ({ status, signal, out: out.trim(), errors })),
    async stopped(signal) {
      await once(child.stdout, 'data');
      child.kill(signal);
      return this.ended();
    },
  };
}

describe('bin/hsi-reserve.js', () => {
  const REPORT = 'console.log(process.env.VIA ?? "own", process.argv.slice(2).join("|")); process.exitCode = 2;';

  function launch(version, cli, ...args) {
    for (const name of ['hsi-reserve.js', 'node-runtime.js'])
      put(`bin/${name}`, readFileSync(packageFile('bin', name)));
    if (cli) put('out/main/cli.js', cli);
    const pretend = `data:text/javascript,Object.defineProperty(process.versions,"node",{value:"${version}"})`;
    return start(['--import', pretend, join(root, 'bin', 'hsi-reserve.js'), ...args]);
  }

  function putNode(folder) {
    put(`${folder}/package.json`, '{}');
    put(`${folder}/bin/node`, `#!/bin/sh\nVIA=packaged exec "${process.execPath}" "$@"`);
  }

  test.each([
    ['20.19.0', 'packaged'],
    ['22.14.0', 'packaged'],
    ['24.0.0', 'own'],
  ])('on Node %s it uses the %s Node, with the arguments and the exit status', async (version, via) => {
    putNode('node_modules/node');
    expect(await launch(version, REPORT, 'run', 'a b.json').ended()).toMatchObject({
      status: 2,
      out: `${via} run|a b.json`,
    });
  });

  test("it finds the platform's package where the install script did not run", async () => {
    put('node_modules/node/package.json', '{}');
    const prefix = process.platform === 'darwin' && process.arch === 'arm64' ? 'node-bin' : 'node';
    putNode(`node_modules/node/node_modules/${prefix}-${process.platform}-${process.arch}`);
    expect((await launch('20.19.0', REPORT).ended()).out).toBe('packaged');
  });

  test('without a packaged Node it runs on 22.14, and explains itself on anything older', async () => {
    expect((await launch('22.14.0', REPORT).ended()).out).toBe('own');
    const errors = expect.stringMatching(/^HSI Reserve needs Node 22.14 or later, and this is Node 22.13.1\. .*\n$/);
    expect(await launch('22.13.1', REPORT).ended()).toMatchObject({ status: 1, out: '', errors });
  });

  test('it says when there is no build', async () => {
    expect(await launch('24.0.0').ended()).toMatchObject({ status: 1, errors: expect.stringContaining('npm ci') });
  });

  test('a signal reaches the restarted process, and its way of ending comes back', async () => {
    putNode('node_modules/node');
    const waiting = 'process.on("SIGINT", () => process.exit(7)); console.log("up"); setTimeout(() => {}, 20000);';
    expect(await launch('20.19.0', waiting).stopped('SIGINT')).toMatchObject({ status: 7 });
    expect(await launch('20.19.0', waiting).stopped('SIGTERM')).toMatchObject({ signal: 'SIGTERM' });
  });

  test('the restarted process ends when the launcher is killed outright', async () => {
    putNode('node_modules/node');
    const waiting = 'console.log("up"); setTimeout(() => console.log("still running"), 10000);';
    // The output closes only when both have ended.
    expect(await launch('20.19.0', waiting).stopped('SIGKILL')).toMatchObject({ out: 'up' });
  });
});

describe('opening the application', () => {
  const ELECTRON = 'node_modules/electron';
  const INSTALLS = 'require("fs").writeFileSync(__dirname + "/path.txt", "electron");';

  function putElectron(installer, runtime = 'echo "Electron opens $1$ELECTRON_RUN_AS_NODE"') {
    put(`${ELECTRON}/package.json`, '{}');
    put(`${ELECTRON}/install.js`, installer);
    put(`${ELECTRON}/dist/electron`, `#!/bin/sh\n${runtime}`);
  }

  function open(display = 'stand-in') {
    const module = pathToFileURL(packageFile('core', 'cli', 'host', 'launch.ts'));
    put('open.js', `await (await import("${module}")).openApplication(import.meta.dirname);`);
    put('window/index.html', '');
    // An empty PATH and this BROWSER keep a real browser from opening.
    const env = {
      PATH: '',
      BROWSER: 'none',
      WAYLAND_DISPLAY: display,
      ELECTRON_RUN_AS_NODE: '1',
      HSI_RESERVE_HOME: root,
      HSI_RESERVE_WINDOW: join(root, 'window'),
    };
    return start([join(root, 'open.js')], env);
  }

  test('it fetches the runtime once, and opens Electron on the package', async () => {
    putElectron(INSTALLS);
    expect(await open().ended()).toMatchObject({ status: 0, out: `Electron opens ${root}`, errors: '' });
    putElectron('process.exit(1)');
    expect((await open().ended()).out).toBe(`Electron opens ${root}`);
  });

  test.each([
    ['is not installed', () => {}],
    ['could not be downloaded (fetch failed)', () => putElectron('throw new Error("fetch failed")')],
    ['could not start', () => putElectron(INSTALLS, 'exit 1')],
  ])('where the runtime %s, it says so in one line and serves the window', async (reason, prepare) => {
    prepare();
    const { status, out, errors } = await open().stopped('SIGINT');
    expect(errors.split('\n')[0]).toBe(`Electron's runtime ${reason}, so HSI Reserve opens in your browser.`);
    expect(out).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\w+\/$/);
    expect(status).toBe(0);
  });

  test.runIf(process.platform === 'linux')('with no display, it serves the window and downloads nothing', async () => {
    putElectron(INSTALLS);
    const { errors } = await open('').stopped('SIGINT');
    expect(errors).toMatch(/^Electron's runtime has no display, so/);
    expect(existsSync(join(root, ELECTRON, 'path.txt'))).toBe(false);
  });

  test('a download that stands still is given up, and one that moves is not', async () => {
    const folder = join(root, ELECTRON);
    putElectron(`setTimeout(() => { ${INSTALLS} }, 20000)`);
    expect(await downloadRuntime(folder, 200)).toEqual({ failure: expect.stringMatching(/no answer/) });
    expect(existsSync(join(folder, 'path.txt'))).toBe(false);

    const trickle =
      'setInterval(() => require("fs").appendFileSync(require("os").tmpdir() + "/part", "x"), 20).unref();';
    putElectron(`${trickle} setTimeout(() => { ${INSTALLS} }, 4000)`);
    expect(await downloadRuntime(folder, 3_000)).toEqual({ executable: join(folder, 'dist', 'electron') });
  });

  test("the installer is told to use npm's proxy", async () => {
    for (const name of ['HTTPS_PROXY', 'https_proxy']) vi.stubEnv(name, '');
    vi.stubEnv('npm_config_https_proxy', 'proxy-of-npm');
    onTestFinished(() => vi.unstubAllEnvs());
    putElectron('console.error(process.env.ELECTRON_GET_USE_PROXY, process.env.HTTPS_PROXY); process.exit(1)');
    expect(await downloadRuntime(join(root, ELECTRON), 20_000)).toEqual({ failure: 'true proxy-of-npm' });
  });
});
