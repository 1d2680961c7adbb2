// Visits the practice server in Chromium, and has Playwright write the visit as a HAR file.
const { chromium } = require('playwright-core');

const [executablePath, url, path, password] = process.argv.slice(2);

(async () => {
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  try {
    const context = await browser.newContext({ recordHar: { path } });
    context.setDefaultTimeout(120000);
    const page = await context.newPage();
    const submit = () => Promise.all([page.waitForEvent('load'), page.click('#submit')]);

    await page.goto(url);
    await page.fill('#user', 'ann');
    await page.fill('#password', password);
    await submit();
    await page.fill('#name', 'Summer & sea');
    await submit();
    await page.fill('#caption', 'On the beach');
    await submit();
    await page.setInputFiles('#file', { name: 'beach.jpg', mimeType: 'image/jpeg', buffer: Buffer.alloc(2000, 255) });
    await submit();
    await context.close();
  } finally {
    await browser.close();
  }
})();
