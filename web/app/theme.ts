import { createTheme, type CSSVariablesResolver } from '@mantine/core';

const closeButtonProps = { 'aria-label': 'Close' };
const clearButtonProps = { 'aria-label': 'Clear' };

export const theme = createTheme({
  fontFamily: '"Inter Variable", system-ui, sans-serif',
  primaryColor: 'brand',
  primaryShade: 7,
  defaultRadius: 6,
  cursorType: 'pointer',
  respectReducedMotion: true,
  colors: {
    brand: [
      '#eef4fc',
      '#dce8f8',
      '#bcd2f0',
      '#95b7e5',
      '#6f9cd9',
      '#4f84cc',
      '#3a71bd',
      '#2b5fa8',
      '#224d8a',
      '#1a3c6d',
    ],
  },
  fontSizes: { xs: '0.75rem', sm: '0.84375rem', md: '0.875rem', lg: '1rem', xl: '1.25rem' },
  headings: {
    fontWeight: '600',
    sizes: { h1: { fontSize: '1.375rem' }, h2: { fontSize: '0.9375rem' }, h3: { fontSize: '0.875rem' } },
  },
  components: {
    Button: { defaultProps: { fw: 500 } },
    Modal: { defaultProps: { closeButtonProps }, styles: { title: { fontWeight: 600, fontSize: '1rem' } } },
    Drawer: {
      defaultProps: { closeButtonProps, position: 'right' },
      styles: { title: { fontWeight: 600, fontSize: '1rem' } },
    },
    Notification: { defaultProps: { closeButtonProps }, styles: { description: { color: 'inherit' } } },
    Select: {
      defaultProps: { clearButtonProps, nothingFoundMessage: 'Nothing found', checkIconPosition: 'right' },
    },
    MultiSelect: { defaultProps: { clearButtonProps, nothingFoundMessage: 'Nothing found' } },
    Tooltip: { defaultProps: { openDelay: 300, multiline: true, maw: 320 } },
  },
});

/** Mantine's own greys and reds are too pale to read at these sizes. */
export const variables: CSSVariablesResolver = () => ({
  variables: {},
  dark: {},
  light: {
    '--mantine-color-text': '#1b2433',
    '--mantine-color-dimmed': '#596579',
    '--mantine-color-placeholder': '#6b7687',
    '--mantine-color-error': '#b42318',
    '--mantine-color-anchor': '#2b5fa8',
    '--mantine-color-red-filled': '#b42318',
    '--mantine-color-red-filled-hover': '#912018',
    '--mantine-color-red-light-color': '#912018',
    '--mantine-color-red-outline': '#b42318',
    '--mantine-color-red-text': '#b42318',
    '--mantine-color-green-filled': '#157347',
    '--mantine-color-green-filled-hover': '#115c39',
    '--mantine-color-green-light-color': '#115c39',
    '--mantine-color-green-text': '#157347',
    '--mantine-color-yellow-light-color': '#7a4b00',
    '--mantine-color-yellow-text': '#8a5600',
  },
});
