import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, chownSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { ImapFlow } from "imapflow";
import { expect, onTestFinished } from "vitest";
import { LOGIN, LOOPBACK } from "../zmail/account.ts";

async function freePort() {
  const server = createServer().listen(0, LOOPBACK);
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

const id = (...args) => execFileSync("id", args, { encoding: "utf8" }).trim();

/** Debian's dovecot on loopback, with one empty mailbox in a scratch folder. It lasts for the test. */
export async function startDovecot() {
  // Dovecot will not read mail as root.
  const { username, uid: own } = userInfo();
  const [internal, login, owner] = own === 0 ? ["dovecot", "dovenull", "nobody"] : [username, username, username];
  const [uid, gid] = [Number(id("-u", owner)), Number(id("-g", owner))];
  const [folder, port] = [mkdtempSync(join(tmpdir(), "hornet-imap-")), await freePort()];
  const maildir = join(folder, "mail");
  chmodSync(folder, 0o755);
  mkdirSync(maildir);
  chownSync(maildir, uid, gid);
  writeFileSync(join(folder, "users"), `${LOGIN.user}:{PLAIN}${LOGIN.pass}\n`);
  writeFileSync(
    join(folder, "dovecot.conf"),
    `base_dir = ${folder}/run
state_dir = ${folder}/state
log_path = ${folder}/log
protocols = imap
listen = ${LOOPBACK}
ssl = no
auth_failure_delay = 0
default_internal_user = ${internal}
default_internal_group = ${id("-gn", internal)}
default_login_user = ${login}
first_valid_uid = 1
mail_location = maildir:${maildir}
passdb {
  driver = passwd-file
  args = ${folder}/users
}
userdb {
  driver = static
  args = uid=${uid} gid=${gid} home=${maildir}
}
service anvil {
  chroot =
  unix_listener anvil-auth-penalty {
    mode = 0
  }
}
service imap-login {
  chroot =
  inet_listener imap {
    port = ${port}
  }
  inet_listener imaps {
    port = 0
  }
}
`,
  );
  const dovecot = spawn("/usr/sbin/dovecot", ["-F", "-c", join(folder, "dovecot.conf")], { stdio: "inherit" });
  const ended = once(dovecot, "exit");
  onTestFinished(async () => {
    dovecot.kill();
    await ended;
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  });
  const answers = () => {
    const socket = connect(port, LOOPBACK);
    return once(socket, "data")
      .then(
        () => true,
        () => false,
      )
      .finally(() => socket.destroy());
  };
  await expect.poll(answers).toBe(true);

  async function use(action) {
    const client = new ImapFlow({ host: LOOPBACK, port, secure: false, auth: LOGIN, logger: false });
    await client.connect();
    return action(client, await client.mailboxOpen("INBOX")).finally(() => client.logout());
  }

  return {
    settings: { host: LOOPBACK, port, security: "none", login: LOGIN, timeoutMs: 30_000, mailbox: "INBOX" },
    use,
    deliver: (...texts) =>
      use(async (client) => {
        for (const text of texts) await client.append("INBOX", Buffer.from(text.replaceAll("\n", "\r\n"), "latin1"));
      }),
    /** Makes the server forget its numbers, as after a restore from backup. */
    renumber() {
      for (const name of readdirSync(maildir)) if (name.startsWith("dovecot")) rmSync(join(maildir, name));
      writeFileSync(join(maildir, "dovecot-uidlist"), "3 V1984 N1\n");
      chownSync(join(maildir, "dovecot-uidlist"), uid, gid);
    },
  };
}
