/**
 * The Python that starts each example as a process of its own, and sees that nothing outlives it. It is a process apart
 * from Node so that it can also clean up after a Node that was killed, which it notices as the end of its input.
 */
import { apart, HARNESS, MOST_BYTES, TIME_LIMIT_SECONDS, type Traces } from "./harness.ts";

/** One line of its input. The files are in `example` under its working folder. */
export interface Order {
  readonly main: string;
  readonly searchPath: readonly string[];
}

/** One line of its output. */
export interface Ending extends Omit<Traces, "searchPath"> {
  /** Below zero for a signal, and null at the time limit. */
  readonly status: number | null;
}

// The report goes to shared memory, which stays when an example closes its descriptors or runs out of them.
const LAUNCH = String.raw`${HARNESS}
import mmap
with open(sys.argv[1], "r+b") as file:
    memory = mmap.mmap(file.fileno(), 0)
del sys.modules["mmap"]
run(sys.argv[2], sys.argv[3], sys.argv[4:], lambda data: memory.write(len(data).to_bytes(4, "big") + data))
`;

export const SUPERVISOR = String.raw`
import json, os, queue, shutil, signal, subprocess, sys, threading

home = os.getcwd()
folder, temporary, report = (os.path.join(home, name) for name in ("example", "temporary", "report"))
# An order, the status of the example in hand, or None at the end of the input.
events = queue.Queue()

def in_thread(work):
    thread = threading.Thread(target=work, daemon=True)
    thread.start()
    return thread

def listen():
    for line in sys.stdin:
        events.put(json.loads(line))
    events.put(None)

def adopt_orphans():
    """A process that leaves the example's group then still comes to us, when its parent ends."""
    try:
        import ctypes
        PR_SET_CHILD_SUBREAPER = 36
        ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    except (ImportError, OSError, AttributeError):
        pass

def children():
    for name in filter(str.isdigit, os.listdir("/proc")):
        try:
            with open("/proc/%s/stat" % name, "rb") as file:
                if int(file.read().rpartition(b")")[2].split()[1]) == os.getpid():
                    yield int(name)
        except (OSError, IndexError):
            pass

def end_all(child):
    if os.name == "nt":
        if child.poll() is None:
            subprocess.call(["taskkill", "/F", "/T", "/PID", str(child.pid)], stdout=subprocess.DEVNULL)
        return child.wait()
    try:
        os.killpg(child.pid, signal.SIGKILL)
    except OSError:
        pass
    child.wait()
    try:
        while sys.platform == "linux":
            os.waitpid(-1, os.WNOHANG)
            for pid in children():
                os.kill(pid, signal.SIGKILL)
                os.waitpid(pid, 0)
    except OSError:
        pass

def empty_home():
    """An example may have taken the rights to its folders away."""
    for parent, names, _ in os.walk(home):
        for inner in [os.path.join(parent, name) for name in names]:
            if not os.path.islink(inner):
                os.chmod(inner, 0o700)
    for path in folder, temporary:
        shutil.rmtree(path, ignore_errors=True)

def run(main, searchPath):
    with open(report, "wb") as file:
        file.write(bytes(4 + ${MOST_BYTES}))
    os.makedirs(temporary, exist_ok=True)
    child = subprocess.Popen(
        [sys.executable, "-S", "-c", ${JSON.stringify(apart(LAUNCH))}, report, folder, main, *searchPath],
        stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, start_new_session=os.name != "nt",
        env=dict(os.environ, TMPDIR=temporary),
    )
    printed = bytearray()

    def collect():
        with child.stdout:
            for chunk in iter(lambda: child.stdout.read1(8192), b""):
                printed.extend(chunk[:${MOST_BYTES} - len(printed)])

    collector = in_thread(collect)
    in_thread(lambda: events.put(child.wait()))
    try:
        status, is_late = events.get(timeout=${TIME_LIMIT_SECONDS}), False
    except queue.Empty:
        status, is_late = None, True
    end_all(child)
    empty_home()
    if status is None and (not is_late or events.get() is None):
        return None
    # A process that could not be found may hold the pipe open.
    collector.join(2)
    with open(report, "rb") as file:
        said = file.read(int.from_bytes(file.read(4), "big"))
    return {
        "status": status,
        "printed": bytes(printed).decode("utf-8", "replace"),
        "report": said.decode("utf-8", "replace"),
        "folder": folder,
        "standardLibrary": os.path.dirname(os.__file__),
    }

try:
    if sys.platform == "linux":
        adopt_orphans()
    in_thread(listen)
    for order in iter(events.get, None):
        ending = run(**order)
        if ending is None:
            break
        print(json.dumps(ending), flush=True)
finally:
    os.chdir(os.path.dirname(home))
    shutil.rmtree(home, ignore_errors=True)
`;
