// A page that only records what its host tells it.
import { connectHost } from '../../../../renderer/host/index.ts';

const heard = [];
const host = await connectHost({ progress: (...values) => heard.push(values) });
host.onCommand((command) => heard.push(command));
host.onConnection((state) => heard.push(state));
document.querySelector('button').onclick = () => {
  window.opened = host.openFile([{ name: 'Prices', extensions: ['csv', 'xlsx'] }]).catch((error) => error.problem);
};
Object.assign(window, { host, heard });
