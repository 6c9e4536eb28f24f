;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Versions of systems, and the files in which their patches are kept.
;;; The directory of a major version holds (status ((minor description author unreleased-p)...)).

(defconst *dialect-version* 99
  "The major version of MIT's system whose manual this machine follows. Programs know it as that of /"System/".")

(defstruct (loaded-version (:type :list) (:conc-name loaded-))
  name major (minor 0) status (patches nil))

(defvar *loaded-versions* nil
  "The version of each patchable system that is in this world.")

(defun loaded-version (system)
  (ass #'string-equal (send system :symbol) *loaded-versions*))

(defun patchable-system (name)
  (let ((system (find-system-named name)))
    (if (send system :patchable-p) system (ferror nil "The system ~A is not patchable." (send system :name)))))

(defun present-version (system)
  (or (loaded-version system) (ferror nil "The system ~A is not loaded." (send system :name))))

(defun patchable-system-names ()
  "The names of the patchable systems that are loaded."
  (loop for version in *loaded-versions* collect (send (find-system-named (loaded-name version)) :name)))

;;; Files

(defun patch-pathname (system type &rest numbers)
  "The file of SYSTEM's patch data for the major and minor version NUMBERS. A TYPE of NIL means a directory."
  (let* ((own-directory (send system :patch-directory))
         (file (send system :file (list (or own-directory "")) nil (send system :pathname-default))))
    (send (car (system-file-names file)) :new-pathname
          :name (format nil "~A~{-~D~}"
                        (if own-directory (or (send system :short-name) (send system :symbol)) "PATCH") numbers)
          :type (or type (if own-directory :patch-directory "DIRECTORY"))
          :version :newest)))

(defmacro with-patch-syntax (&body body)
  `(let ((*package* (pkg-find-package "USER")) (*readtable* standard-readtable) (*read-base* 10) (*print-base* 10)
         (*print-length* nil) (*print-level* nil))
     . ,body))

(defun read-patch-data (pathname)
  (and (probef pathname)
       (with-open-file (stream pathname)
         (with-patch-syntax (read stream)))))

(defun write-patch-data (pathname data)
  (fs:write-file-text pathname (with-patch-syntax (format nil "~S~%" data))))

(defun latest-major-version (system)
  (read-patch-data (patch-pathname system nil)))

(defun read-patch-directory (system major)
  (or (read-patch-data (patch-pathname system nil major))
      (list (send system :initial-status) nil)))

(defmacro changing-patch-directory ((directory system major) &body body)
  "Runs BODY, which may change the list in DIRECTORY, and stores that as the directory of the MAJOR version."
  `(let ((,directory (read-patch-directory ,system ,major)))
     (prog1 (progn . ,body)
            (write-patch-data (patch-pathname ,system nil ,major) ,directory))))

;;; Major versions

(defun start-major-version (system)
  (let ((major (1+ (or (latest-major-version system) 0))))
    (write-patch-data (patch-pathname system nil major) (list (send system :initial-status) nil))
    (write-patch-data (patch-pathname system nil) major)
    major))

(defun note-system-loaded (system files-loaded-p)
  "Takes the version of SYSTEM from its files. Loading files may have undone its patches, so those count no more."
  (let ((major (or (latest-major-version system) (start-major-version system)))
        (old (loaded-version system)))
    (when (or (null old) files-loaded-p (> major (loaded-major old)))
      (setq *loaded-versions*
            (append (remq old *loaded-versions*)
                    (list (make-loaded-version name (send system :symbol) major major
                                               status (first (read-patch-directory system major)))))))))

(defun get-system-version (&optional (system "System"))
  "The major and minor version of SYSTEM that is loaded, and its status; or NIL."
  (let* ((found (find-system-named system t t))
         (version (and found (loaded-version found))))
    (cond (version (values (loaded-major version) (loaded-minor version) (loaded-status version)))
          ((and (not found) (string-equal system "System")) (values *dialect-version* 0 :released)))))

(defun patch-loaded-p (major-version minor-version &optional (system-name "System"))
  "True if the loaded version of SYSTEM-NAME is that one or a later one."
  (multiple-value-bind (major minor) (get-system-version system-name)
    (and major (or (> major major-version) (and (= major major-version) (≥ minor minor-version))))))

(defun set-system-status (system status &optional major-version)
  "Records STATUS for a major version of SYSTEM, by default the loaded one."
  (check-type status (member :experimental :released :obsolete :broken))
  (let* ((system (patchable-system system))
         (major (or major-version (loaded-major (present-version system))))
         (version (loaded-version system)))
    (changing-patch-directory (directory system major)
      (setf (first directory) status))
    (when (and version (= major (loaded-major version)) (neq (loaded-status version) :inconsistent))
      (setf (loaded-status version) status))
    status))

(defun version-text (version brief-p)
  (let ((system (find-system-named (loaded-name version))))
    (format nil "~@[~:(~A~) ~]~A ~D.~D" (and (neq (loaded-status version) :released) (loaded-status version))
            (or (and brief-p (send system :short-name)) (send system :name))
            (loaded-major version) (loaded-minor version))))

(defun loaded-version-texts ()
  (mapcar #'(lambda (version) (version-text version nil)) *loaded-versions*))

(defun system-version-info (&optional brief-p)
  "A string with the versions of the systems that are loaded."
  (format nil (if brief-p "~D.0~*~{ ~A~}" "System ~D.0, Hornet ~A~{, ~A~}") *dialect-version* (hornet-version)
          (loop for version in *loaded-versions*
                when (or (not brief-p) (send (find-system-named (loaded-name version)) :in-disk-label-p))
                  collect (version-text version brief-p))))

(defun print-system-modifications (&rest system-names)
  "Prints the patches that have been loaded for the systems named, or for all."
  (dolist (name (or system-names (patchable-system-names)))
    (let ((version (present-version (patchable-system name))))
      (format t "~&~A~:[ has no patches loaded.~;:~]~%" (version-text version nil) (loaded-patches version))
      (loop for (minor description author) in (reverse (loaded-patches version))
            do (format t " ~D.~D  ~A: ~A~%" (loaded-major version) minor author (or description "(unfinished)"))))))

;;; Loading patches

(defun system-patches (system)
  "A list of (minor description author unreleased-p) for the loaded major version. Unfinished ones have no description."
  (let ((system (patchable-system system)))
    (second (read-patch-directory system (loaded-major (present-version system))))))

(defun patch-source-pathname (system minor)
  "The source file of a patch to the loaded major version of SYSTEM."
  (let ((system (patchable-system system)))
    (patch-pathname system :lisp (loaded-major (present-version system)) minor)))

(defun load-system-patches (system selective-p verbose-p unreleased-ok unfinished-ok)
  "Loads the patches in order, as far as one that is not wanted. True if it loaded any."
  (let* ((version (present-version system))
         (directory (read-patch-directory system (loaded-major version)))
         (first-minor (loaded-minor version)))
    (unless (eq (loaded-status version) :inconsistent)
      (setf (loaded-status version) (first directory)))
    (loop for patch in (second directory)
          as (minor description author unreleased-p) = patch
          as file = (send (patch-source-pathname system minor) :new-type nil)
          as label = (format nil "~:[~;unreleased ~]patch ~D.~D to ~A (~A: ~A)" unreleased-p (loaded-major version)
                             minor (send system :name) author (or description "unfinished"))
          when (> minor first-minor)
            do (cond ((not (or description (and unfinished-ok (probef (send file :new-type :qfasl))))) (return))
                     (selective-p
                      (selectq (fquery '(:choices (((t "Yes.") #/Y #\space) ((nil "No.") #/N #\rubout)
                                                   ((:proceed "Proceed.") #/P)))
                                       "Load ~A? " label)
                        ((nil) (return))
                        (:proceed (setq selective-p nil))))
                     ((and unreleased-p (not unreleased-ok)) (return))
                     (verbose-p (format t "~&Loading ~A~%" label)))
               (load file :verbose nil :set-default-pathname nil)
               (setf (loaded-minor version) minor)
               (push patch (loaded-patches version))
               (when (or unreleased-p (not description))
                 (setf (loaded-status version) :inconsistent)))
    (> (loaded-minor version) first-minor)))

(defun load-patches (&rest options)
  "Brings the loaded systems up to their latest minor versions. True if it loaded any patch. The options are
:SYSTEMS list, :NOSELECTIVE, :SILENT, :UNRELEASED, :FORCE-UNFINISHED, :HOSTS and :NOHOSTS."
  (let ((systems nil) (selective-p t) (verbose-p t) (unreleased-ok nil) (unfinished-ok nil) (hosts-p :default))
    (loop while options
          as option = (pop options)
          do (selectq option
               (:systems (setq systems (append systems (pop options))))
               (:selective (setq selective-p t))
               (:noselective (setq selective-p nil))
               (:verbose (setq verbose-p t))
               (:silent (setq selective-p nil verbose-p nil))
               (:unreleased (setq unreleased-ok t))
               (:force-unfinished (setq unfinished-ok t))
               ((:hosts :nohosts) (setq hosts-p (eq option :hosts)))
               ((:site :nosite))
               (otherwise (if (keywordp option)
                              (ferror nil "~S is not an option of LOAD-PATCHES." option)
                            (push option systems)))))
    (when (if (eq hosts-p :default) (null systems) hosts-p)
      (fs:reload-logical-hosts))
    (plusp (loop for name in (or systems (patchable-system-names))
                 count (load-system-patches (patchable-system name)
                                            selective-p verbose-p unreleased-ok unfinished-ok)))))

;;; Making patches

(defmacro changing-patches ((patches system) &body body)
  "Runs BODY, which may set the list in PATCHES, and stores that for the loaded major version of SYSTEM."
  `(let ((.system. (patchable-system ,system)))
     (changing-patch-directory (.directory. .system. (loaded-major (present-version .system.)))
       (symbol-macrolet ((,patches (second .directory.)))
         . ,body))))

(defun find-patch (minor patches)
  (or (assq minor patches) (ferror nil "There is no patch number ~D." minor)))

(defun reserve-patch (system)
  "Starts a patch to SYSTEM, and returns its minor version."
  (changing-patches (patches system)
    (let ((minor (1+ (apply #'max (nth-value 1 (get-system-version system)) (mapcar #'car patches)))))
      (setq patches (append patches (list (list minor nil user-id nil))))
      minor)))

(defun patch-file-header (system minor)
  "The text with which the file of a patch begins."
  (let ((system (patchable-system system)))
    (format nil ";;; -*- Mode: Lisp; Package: ~A; Base: 10; Patch-File: T -*-~%;;; Patch ~D.~D to ~A, by ~A~2%"
            (or (send system :default-package) "USER") (get-system-version system) minor (send system :name) user-id)))

(defun finish-patch (system minor description &optional (release-p t))
  "Compiles the saved file of a patch, and lets LOAD-PATCHES offer it."
  (compile-file (patch-source-pathname system minor) :set-default-pathname nil)
  (changing-patches (patches system)
    (setf (cdr (find-patch minor patches)) (list (string-append description) user-id (not release-p)))
    minor))

(defun release-patch (system minor)
  "Releases a patch that was finished unreleased."
  (changing-patches (patches system)
    (or (second (find-patch minor patches)) (ferror nil "Patch ~D is not finished." minor))
    (setf (fourth (find-patch minor patches)) nil)
    minor))

(defun cancel-patch (system minor)
  "Forgets a patch that has not been released. Its files are left alone."
  (changing-patches (patches system)
    (let ((patch (find-patch minor patches)))
      (and (second patch) (not (fourth patch)) (ferror nil "Patch ~D is released, and cannot be cancelled." minor))
      (setq patches (remq patch patches))
      minor)))
