import './zod-without-eval.ts';
import './theme.css';
import { mount } from 'svelte';
import App from './shell/App.svelte';

mount(App, { target: document.body });
