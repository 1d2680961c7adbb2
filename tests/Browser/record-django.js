// Makes two visits to Django's admin site in Chromium, and has Playwright write each as a HAR file.
const { chromium } = require('playwright-core');

const [executablePath, url, folder, password] = process.argv.slice(2);

const visits = {
  async edit(page, go) {
    await go(page.getByRole('link', { name: 'Users' }));
    await go(page.getByRole('link', { name: 'ann', exact: true }));
    await page.fill('#id_last_name', 'O\'Neill & Ødegård');
    await page.check('#id_is_staff');
    await go(page.locator('[name=_save]'));
    await go(page.getByText('Log out'));
  },

  // This one does not log out.
  async delete(page, go) {
    await go(page.locator('.model-group .addlink'));
    await page.fill('#id_name', 'Testers');
    await go(page.locator('[name=_save]'));
    await page.locator('tr', { hasText: 'Testers' }).locator('.action-select').check();
    await page.selectOption('[name=action]', 'delete_selected');
    await go(page.getByRole('button', { name: 'Go' }));
    await go(page.locator('#content [type=submit]'));
  },
};

(async () => {
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  try {
    for (const [name, visit] of Object.entries(visits)) {
      const context = await browser.newContext({ recordHar: { path: `${folder}/${name}.har` } });
      context.setDefaultTimeout(120000);
      const page = await context.newPage();
      const go = target => Promise.all([page.waitForEvent('load'), target.click()]);

      await page.goto(`${url}/admin/`);
      await page.fill('#id_username', 'boss');
      await page.fill('#id_password', password);
      await go(page.locator('[type=submit]'));
      await visit(page, go);
      await context.close();
    }
  } finally {
    await browser.close();
  }
})();
