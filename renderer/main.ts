import { mount } from 'svelte';
import { connectHost } from './host/index.ts';
import App from './shell/App.svelte';
import StartFailure from './shell/StartFailure.svelte';
import { Jobs, problemOf } from './state/jobs.ts';
import { Workbench } from './state/workbench.svelte.ts';
import './styles/index.css';

const jobs = new Jobs();
const host = await connectHost({ progress: (job, progress) => jobs.report(job, progress) });

try {
  // Loading the font first saves laying out the first screen twice.
  const font = document.fonts.load(`1em 'Inter Variable'`).catch(() => {});
  const workbench = new Workbench(host, jobs, await host.service.start());
  // The service works on the first reserve while the screen is being built.
  void workbench.reserve.runUnasked();
  await font;
  mount(App, { target: document.body, props: { workbench } });
} catch (error) {
  mount(StartFailure, { target: document.body, props: { message: problemOf(error).message } });
}
