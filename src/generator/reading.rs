//! Makes the `Project` of a folder: what its generator reads, and then what its host adds.

use std::path::Path;

use super::hosting;
use super::setup::{Disk, Generator, Setup};
use crate::resolve::project::Project;

impl Generator {
    /// The project whose marker is in `home`, unless that turns out to be another tool's.
    pub fn project_at(&self, home: &Path, marker: &str, disk: &dyn Disk) -> Option<Project> {
        let setup = Setup::new(home, marker, disk);
        (self.is_own)(&setup).then(|| self.project_of(setup))
    }

    /// The project that the generator makes of a folder without any configuration.
    pub fn unconfigured(&self, home: &Path, disk: &dyn Disk) -> Project {
        self.project_of(Setup::new(home, self.markers[0], disk))
    }

    fn project_of(&self, setup: Setup) -> Project {
        let mut project = Project::new(self.site, setup.home.into());
        (self.read)(&setup, &mut project);
        hosting::add_redirects(&setup, &mut project);
        setup.finish(&mut project);
        project
    }
}
