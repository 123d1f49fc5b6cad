//! Job objects, and the peak working set.
//!
//! The launcher puts itself into a job, and every process that it starts is then born into that job.
//! Adding the child afterwards would miss whatever the child had started in the meantime.

#![allow(unsafe_code)]

use std::io;
use std::os::windows::io::{AsRawHandle, HandleOrNull, OwnedHandle};
use std::process::{Child, Command, ExitStatus};
use std::ptr;

use windows_sys::Win32::Foundation::HANDLE;
use windows_sys::Win32::System::JobObjects::{
    AssignProcessToJobObject, CreateJobObjectW, JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE,
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION, JobObjectBasicProcessIdList,
    JobObjectExtendedLimitInformation, QueryInformationJobObject, SetInformationJobObject,
};
use windows_sys::Win32::System::ProcessStatus::{K32GetProcessMemoryInfo, PROCESS_MEMORY_COUNTERS};
use windows_sys::Win32::System::Threading::{
    GetCurrentProcess, OpenProcess, PROCESS_SYNCHRONIZE, PROCESS_TERMINATE, TerminateProcess,
    WaitForSingleObject,
};

/// How long to wait for a killed process to release its files.
const DYING_MS: u32 = 5000;

/// A child and all that it starts. They are killed when this is dropped.
///
/// The job's handle is never closed. Windows closes it when the launcher ends, even by force, and
/// then kills whatever is left in the job.
pub(crate) struct Group(HANDLE);

/// `JOBOBJECT_BASIC_PROCESS_ID_LIST`, with room for more than one id.
#[repr(C)]
struct ProcessIds {
    assigned: u32,
    listed: u32,
    ids: [usize; 256],
}

impl Group {
    /// Kills in rounds, since a process may start another while the list is being read.
    pub(crate) fn kill(&self) {
        while self.others().into_iter().filter(|&id| kill(id)).count() > 0 {}
    }

    /// The processes of the job, apart from the launcher.
    fn others(&self) -> Vec<u32> {
        let mut list = ProcessIds { assigned: 0, listed: 0, ids: [0; _] };
        // SAFETY: the job is open, and `list` has the layout that the call expects and the stated
        // size. If the call fails, the list is empty or holds as many ids as fit.
        unsafe {
            QueryInformationJobObject(
                self.0,
                JobObjectBasicProcessIdList,
                (&raw mut list).cast(),
                size_of_val(&list) as u32,
                ptr::null_mut(),
            );
        }
        let ids = list.ids.iter().take(list.listed as usize).map(|&id| id as u32);
        ids.filter(|&id| id != std::process::id()).collect()
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        self.kill();
    }
}

/// Says whether the process was running and has now been ended.
fn kill(id: u32) -> bool {
    // SAFETY: `OpenProcess` gives null or a new handle, which nothing else owns. The other two
    // calls take that handle while it is open, and no pointer.
    unsafe {
        let process = OpenProcess(PROCESS_TERMINATE | PROCESS_SYNCHRONIZE, 0, id);
        OwnedHandle::try_from(HandleOrNull::from_raw_handle(process)).is_ok_and(|process| {
            TerminateProcess(process.as_raw_handle(), 1) != 0
                && WaitForSingleObject(process.as_raw_handle(), DYING_MS) == 0
        })
    }
}

/// Only the launcher may call this, once: killing the group ends every child of the process.
pub(crate) fn spawn(command: &mut Command) -> io::Result<(Child, Group)> {
    let mut limits = JOBOBJECT_EXTENDED_LIMIT_INFORMATION::default();
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
    // SAFETY: null asks for a job without a name or attributes. `limits` is the structure of that
    // information class and has the stated size.
    let group = unsafe {
        let job = CreateJobObjectW(ptr::null(), ptr::null());
        let (class, size) = (JobObjectExtendedLimitInformation, size_of_val(&limits) as u32);
        if job.is_null()
            || SetInformationJobObject(job, class, (&raw const limits).cast(), size) == 0
            || AssignProcessToJobObject(job, GetCurrentProcess()) == 0
        {
            return Err(io::Error::last_os_error());
        }
        Group(job)
    };
    Ok((command.spawn()?, group))
}

/// The exit status, and the peak working set in bytes if the system still knows it.
pub(crate) fn wait(mut child: Child) -> io::Result<(ExitStatus, Option<u64>)> {
    let status = child.wait()?;
    let mut counters = PROCESS_MEMORY_COUNTERS::default();
    let size = size_of_val(&counters) as u32;
    // SAFETY: `child` keeps its handle open, and `counters` has the stated size.
    let is_known = unsafe { K32GetProcessMemoryInfo(child.as_raw_handle(), &mut counters, size) };
    let peak = counters.PeakWorkingSetSize as u64;
    Ok((status, (is_known != 0 && peak > 0).then_some(peak)))
}
