<script lang="ts">
  import { Button, Dialog, SelectField } from '../components/index.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import { anchorOf } from './anchors.ts';
  import { PAGES, renderPage } from './manual.ts';

  const workbench = useWorkbench();
  const [page, anchor] = $derived((workbench.helpTopic ?? '').split('#'));
  const close = (): void => void (workbench.helpTopic = undefined);

  function followLink(event: MouseEvent): void {
    const href = (event.target as Element).closest('a')?.getAttribute('href');
    if (!href) return;
    event.preventDefault();
    workbench.helpTopic = href.slice(1);
  }

  function showTopic(article: HTMLElement): () => void {
    // The pages are the product's own, built into the window: no user's text reaches this.
    article.innerHTML = renderPage(page);
    const heading = [...article.querySelectorAll('h2, h3')].find(({ textContent }) => anchorOf(textContent) === anchor);
    const frame = requestAnimationFrame(() => (heading ?? article).scrollIntoView());
    article.addEventListener('click', followLink);
    return () => {
      cancelAnimationFrame(frame);
      article.removeEventListener('click', followLink);
    };
  }

  function showAbout(): void {
    close();
    workbench.dialog = 'about';
  }
</script>

<Dialog title="Manual" size="large" onclose={close}>
  <article class="prose" {@attach showTopic}></article>
  {#snippet actions()}
    <SelectField inline label="Page" options={PAGES} value={page} onchange={(topic) => (workbench.helpTopic = topic)} />
    <span class="push"></span>
    <Button variant="quiet" onclick={showAbout}>About HSI Reserve</Button>
    <Button onclick={close}>Done</Button>
  {/snippet}
</Dialog>
