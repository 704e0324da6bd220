import './zod-without-eval.ts';
import './theme.css';
import { mount } from 'svelte';
import App from './shell/App.svelte';
import { workbench } from './state/workbench.svelte.ts';

mount(App, { target: document.body });
workbench.openHandedProject();
