export interface Toast {
  message: string;
  action?: { label: string; run: () => void };
}

const MOST_SHOWN = 4;

export class ToastQueue {
  shown: readonly Toast[] = $state.raw([]);

  show(message: string, action?: Toast['action']): void {
    const others = this.shown.filter((toast) => toast.action || toast.message !== message);
    this.shown = [...others, { message, action }].slice(-MOST_SHOWN);
  }

  dismiss(toast: Toast): void {
    this.shown = this.shown.filter((other) => other !== toast);
  }
}
