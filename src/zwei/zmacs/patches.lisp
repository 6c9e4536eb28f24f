;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Patches: files that gather changed definitions, to be loaded over the originals.

(defstruct (patch :named :conc-name)
  buffer
  system                                        ;NIL for a private patch.
  number)

(defvar *patch* nil "The patch being made.")

(defun current-patch ()
  (and *patch* (memq (patch-buffer *patch*) *zmacs-buffer-list*) *patch*))

(defun patch-title (patch)
  (if (patch-system patch)
      (format nil "patch ~D.~D to ~A"
              (si:get-system-version (patch-system patch)) (patch-number patch) (patch-system patch))
    (format nil "the private patch ~A" (send (patch-buffer patch) :name))))

(defun open-patch (pathname header &optional system number)
  (let ((buffer (file-buffer pathname)))
    (when (zerop (bp-index (last-bp buffer)))
      (insert (first-bp buffer) header)
      (reparse-attributes buffer 'lisp-mode))
    (setq *patch* (make-patch buffer buffer system system number number))
    (typein-line "You are making ~A." (patch-title *patch*))
    *patch*))

(defun open-system-patch (system number)
  (open-patch (si:patch-source-pathname system number) (si:patch-file-header system number) system number))

(defun leave-current-patch ()
  (when (and (current-patch) (not (ask-y-or-n "You are making ~A.  Leave it for now?" (patch-title *patch*))))
    (barf)))

(defun read-patchable-system ()
  (let* ((names (or (si:patchable-system-names)
                    (barf "No patchable system is loaded.  M-X Start Private Patch needs none.")))
         (name (read-system-name "System to patch:" names)))
    (if (si:get-system-version name) name (barf "~A is not a patchable system that is loaded." name))))

(defun start-patch ()
  (let ((system (read-patchable-system)))
    (open-system-patch system (si:reserve-patch system))))

(defun start-private-patch ()
  (open-patch (read-file-name "Patch file:")
              (format nil ";;; -*- Mode: Lisp; Package: USER; Base: 10; Readtable: ZL; Patch-File: T -*-~%")))

(defcom com-start-patch "Starts the next patch to a system. Add Patch copies definitions to it." (km)
  (leave-current-patch)
  (start-patch)
  dis-none)

(defcom com-start-private-patch "Starts a patch file that belongs to no system, or goes on with one." (km)
  (leave-current-patch)
  (start-private-patch)
  dis-none)

(defun read-patch-number (system)
  "Reads the version of one of SYSTEM's patches, as minor or as major.minor. Returns the minor version."
  (let* ((numbers (mapcar #'first (or (si:system-patches system) (barf "~A has no patches." system))))
         (text (read-string "Patch version:" :default (format nil "~D" (car (last numbers)))))
         (number (parse-integer (or (car (last (split-string text '(#/. #\space)))) "") :junk-allowed t)))
    (if (memq number numbers) number (barf "The patches to ~A are ~{~D~^, ~}." system numbers))))

(defcom com-resume-patch "Goes back to making a patch that was started earlier." (km)
  (leave-current-patch)
  (let ((system (read-patchable-system)))
    (open-system-patch system (read-patch-number system)))
  dis-none)

;;; Adding

(defun syntax-switch (interval)
  "A form that has the rest of a file read as INTERVAL is. It reads the same in any syntax."
  (with-interval (interval)
    (format nil "(global:eval-when (global:compile global:load global:eval)
  (global:setq global:*package* (global:pkg-find-package /"~A/") global:*read-base* ~D.
               global:*readtable* si::~:[initial~;common-lisp~]-readtable))"
            (package-name *package*) *read-base* (neq (%readtable-escape) #//))))

(defun add-to-patch (start end)
  (let* ((source (bp-interval start))
         (patch (or (current-patch) (if (si:patchable-system-names) (start-patch) (start-private-patch))))
         (buffer (patch-buffer patch))
         (pathname (send-if-handles source :pathname))
         (switches (mapcar #'syntax-switch (list source buffer))))
    (when (eq source buffer)
      (barf "This is the patch itself."))
    (insert (last-bp buffer)
            (with-interval (buffer)
              (format nil "~%;;; From ~A~%~
                           ~@[(setq sys:fdefine-file-pathname (send (pathname ~S) :generic-pathname))~%~]~
                           ~:[~A~%~;~*~]~A~%~:[~A~%~]"
                      (or pathname (send source :name)) (and pathname (string pathname))
                      (apply #'equal switches) (first switches) (string-interval start end)
                      (apply #'equal switches) (second switches))))
    (record-sections source '(:patched) start end)
    (typein-line "Added to ~A." (patch-title patch))))

(defcom com-add-patch "Copies the region, or else this defun, to the patch being made, starting one if need be." ()
  (multiple-value-call #'add-to-patch (if (region-p) (region-bounds) (current-defun)))
  dis-none)

(defun patch-changed-sections (buffers)
  (dolist (section (or (changed-lisp-sections
                         (subset-not #'(lambda (buffer) (send buffer :get-attribute :patch-file)) buffers) :patched)
                       (barf "Nothing has changed."))
                   dis-none)
    (when (ask-y-or-n "Add ~A to the patch?" (section-label section))
      (add-to-patch (section-start section) (section-end section)))))

(defcom com-add-patch-buffer-changed-sections "Offers to copy each changed definition of this buffer to the patch." ()
  (patch-changed-sections (list *interval*)))

(defcom com-add-patch-changed-sections "Offers to copy each changed definition of any buffer to the patch." ()
  (patch-changed-sections *zmacs-buffer-list*))

(defcom com-tags-add-patch-changed-sections "Offers to copy each changed definition in the tag table to the patch." ()
  (patch-changed-sections (tag-buffers)))

;;; Finishing

(defun finish-patch (release-p)
  (let* ((patch (or (current-patch) (barf "No patch is being made.")))
         (buffer (patch-buffer patch))
         (reason (string-trim *whitespace-chars* (read-multi-line-string "What the patch does:"))))
    (insert (line-bp buffer 1) (format nil "~{;;; ~A~%~}" (split-string reason '(#\return))))
    (save-buffer buffer)
    (if (patch-system patch)
        (si:finish-patch (patch-system patch) (patch-number patch) reason release-p)
      (compile-source (send buffer :pathname)))
    (setq *patch* nil)
    (typein-line "Finished: ~A" (patch-title patch)))
  dis-none)

(defcom com-finish-patch "Asks what the patch is for, and then saves, compiles and releases it." (km)
  (finish-patch t))

(defcom com-finish-patch-unreleased "Like Finish Patch, but LOAD-PATCHES loads it only for those who ask." (km)
  (finish-patch nil))

(defmacro barfing-on-error (&body body)
  `(condition-case (problem) (progn ,@body)
     (error (barf "~A" (send problem :report-string)))))

(defcom com-release-patch "Releases a patch that was finished unreleased." (km)
  (let* ((system (read-patchable-system))
         (number (read-patch-number system)))
    (barfing-on-error (si:release-patch system number))
    (typein-line "Patch ~D.~D to ~A is released." (si:get-system-version system) number system))
  dis-none)

(defcom com-cancel-patch "Stops making the patch, and gives back its number. Its buffer stays." (km)
  (let ((patch (or (current-patch) (barf "No patch is being made."))))
    (when (patch-system patch)
      (barfing-on-error (si:cancel-patch (patch-system patch) (patch-number patch))))
    (setq *patch* nil)
    (typein-line "Cancelled: ~A" (patch-title patch)))
  dis-none)

(set-comtab *zmacs-comtab* nil
            '(com-start-patch com-start-private-patch com-resume-patch com-add-patch
              com-add-patch-buffer-changed-sections com-add-patch-changed-sections com-tags-add-patch-changed-sections
              com-finish-patch com-finish-patch-unreleased com-release-patch com-cancel-patch))
