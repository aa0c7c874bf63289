"""The course for a class, on one Linux server. docs/hub.md says how to set it up."""

import sys

from coursekit.classroom.serving.hub import find_proxy

c = get_config()  # noqa: F821

# Students log in with their account on this server, if it is in the Unix group "students".
c.JupyterHub.authenticator_class = "pam"
c.PAMAuthenticator.allowed_groups = {"students"}
c.PAMAuthenticator.pam_normalize_username = True  # or the account JDupont is sought as jdupont
c.Authenticator.allow_all = False
c.Authenticator.allow_existing_users = False  # leaving the group closes the door

# Only this machine can connect. Passwords need HTTPS in front before they cross a network.
c.JupyterHub.bind_url = "http://127.0.0.1:8000"
c.ConfigurableHTTPProxy.command = [find_proxy()]

# Each server runs as its student, and begins by making or updating their ~/my-course.
# Add "--solutions" to this list to hand those out too.
c.JupyterHub.spawner_class = "localprocess"
c.Spawner.cmd = [sys.executable, "-P", "-m", "coursekit.classroom.hub"]
c.Spawner.http_timeout = 120  # a whole class logs in during the same minute
# With "fr", students get the French edition, in a French JupyterLab.
c.Spawner.environment = {"OPENBLAS_NUM_THREADS": "1", "COURSEKIT_LANG": "en"}

# An open notebook holds memory. Free it an hour after its tab was closed.
c.Spawner.args = ["--MappingKernelManager.cull_idle_timeout=3600"]
